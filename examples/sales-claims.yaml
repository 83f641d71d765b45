# Generated sales and claims, taken through a fit, a forecast and a plan.
# The data and the figures are made up: 4,000 units sold with 24 months of warranty.
#   warrantor fit sales.csv claims.csv --as-of 2025-12-31 --warranty 24
#   warrantor forecast sales.csv claims.csv --as-of 2025-12-31 --warranty 24 --discount-rate 0.004
#   warrantor plan sales-claims.yaml
#   warrantor plan sales-claims.yaml --uncertain lifetime
version: 1
kind: plan
time_unit: month
sales_periods: 12
service_periods: 48
discount_rate: 0.004
unit_cost: 165
lifetime:
  fit: [sales.csv, claims.csv]
  as_of: 2025-12-31     # the day on which the files end
  warranty: 24          # claims stop here, so older units tell nothing
  model: weibull
demand:
  today: {units: 430, price: 255, base_warranty: 24, price_elasticity: 3.2, warranty_elasticity: 0.5}
repairs:
  cost: {minimal: 45, perfect: 60, imperfect_factor: 1}
  price: {minimal: 60, perfect: 140, imperfect_factor: 0.2}
  parts: {imperfect: proportional}
  out_of_warranty_share: 0.5
  goodwill_cost: 20
spares: {setup_cost: 400, unit_cost: 35, holding_cost: 0.5}
decisions:
  price: {min: 180, max: 380}
  base_warranty: {min: 12, max: 48}
  extended_warranty: 0  # none is sold
  extended_price: 0
  repair_level: {min: 0, max: 1}
  perfect_share: {min: 0, max: 1}
  imperfect_share: {min: 0, max: 1}
