# Diesel engines whose failure law is fitted to a real valve-seat repair log. The money is illustrative.
version: 1
kind: plan
time_unit: month
sales_periods: 24
service_periods: 42
inflation: 0.002
discount_rate: 0.006
unit_cost: 6400
lifetime: {fit: valve_seats.csv, model: power-law, time_unit: day}
demand: {market: 900, initial: 600, growth: 0.05, peak_period: 16, price_effect: 0.062, warranty_effect: 1.1}
extended_uptake: {max_share: 0.8, slope: 0.008}
repairs:
  cost: {minimal: 210, perfect: 300, imperfect_factor: 1.2}
  price: {minimal: 260, perfect: 520, imperfect_factor: 0.5}
  out_of_warranty_share: 0.5
  goodwill_cost: 60
spares: {setup_cost: 4000, unit_cost: 110, holding_cost: 1.5}
decisions:
  price: {min: 7000, max: 11000}
  base_warranty: {min: 6, max: 24}
  extended_warranty: {min: 0, max: 18}
  extended_price: {min: 0, max: 2000}
  repair_level: {min: 0.2, max: 0.9}
  perfect_share: {min: 0.15, max: 1}
  imperfect_share: {min: 0, max: 1}
