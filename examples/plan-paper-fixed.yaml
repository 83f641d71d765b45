# The product of plan-paper under one policy, with every decision fixed.
# The figures are made up for illustration.
#   warrantor plan plan-paper-fixed.yaml
version: 1
kind: plan
time_unit: month
sales_periods: 36
service_periods: 58
inflation: 0.002
discount_rate: 0.004
unit_cost: 165
price_decline: 0.6
lifetime: {distribution: weibull, scale: 42, shape: 2.4}
demand: {market: 4200, initial: 2300, growth: 0.03, peak_period: 22, price_effect: 8.4, warranty_effect: 12}
extended_uptake: {max_share: 0.9, slope: 0.18}
repairs:
  kijima: 1
  cost: {minimal: 30, perfect: 52, imperfect_factor: 1}
  price: {minimal: 42, perfect: 105, imperfect_factor: 0.4}
  out_of_warranty_share: 0.6
  goodwill_cost: 14
spares: {setup_cost: 2500, unit_cost: 42, holding_cost: 0.5}
decisions:
  price: 260
  base_warranty: 18
  extended_warranty: 12
  extended_price: 35
  repair_level: 0.4
  perfect_share: 0.3
  imperfect_share: 0.45
