# The same vacuum cleaner under today's policy, with every decision fixed.
# The figures are made up for illustration.
#   warrantor plan plan-today.yaml
version: 1
kind: plan
time_unit: month
sales_periods: 36
service_periods: 96
inflation: 2.5%/year
discount_rate: 6%/year
unit_cost: 150
lifetime: {distribution: weibull, scale: 65, shape: 3}
demand:
  today:
    units: 1500
    price: 260
    base_warranty: 18
    price_elasticity: 3.2
    warranty_elasticity: 0.24
extended_uptake:
  today: {length: 12, price: 12, share: 0.2, elasticity: 3.5}
repairs:
  cost: {minimal: 45, perfect: 90, imperfect_factor: 1}
  price: {minimal: 80, perfect: 160, imperfect_factor: 0.5}
  parts: {minimal: 0, imperfect: proportional}
  out_of_warranty_share: 0.4
  goodwill_cost: 20
spares:
  setup_cost: 2500
  unit_cost: 60
  holding_cost: 0.5
decisions:
  price: 260
  base_warranty: 18
  extended_warranty: 12
  extended_price: 12
  repair_level: 0.4
  perfect_share: 0.3
  imperfect_share: 0.45
