version: 1
kind: plan
time_unit: month
sales_periods: 6
service_periods: 12
inflation: 0.002
discount_rate: 0.004
unit_cost: 100
price_decline: 0.5
lifetime: {fit: returns.csv, model: weibull, time_unit: month, warranty: 6, exact_ages: false}
demand: {market: 900, initial: 500, growth: 0.1, peak_period: 4, price_effect: 2, warranty_effect: 6}
extended_uptake: {max_share: 0.8, slope: 0.1}
repairs:
  kijima: 2
  cost: {minimal: 20, perfect: 40, imperfect_factor: 1}
  price: {minimal: 30, perfect: 70, imperfect_factor: 0.5}
  out_of_warranty_share: 0.5
  goodwill_cost: 10
spares: {setup_cost: 200, unit_cost: 15, holding_cost: 0.3, refurbished_share: 0.1, service_level: 0.9, last_production_period: 9, shortage_cost: 50}
decisions: {price: {min: 120, max: 170}, base_warranty: 6, extended_warranty: 4, extended_price: 12, repair_level: 0.5, perfect_share: 0.3, imperfect_share: 0.4}
