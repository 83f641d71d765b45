# A generated fleet with seasons, a redesign, late reports and a mileage limit.
# The data and the figures are made up: 9,000 scooters sold with cover for 24 months or 20,000 km.
# Followed to the end of their cover, they report 1,024 more claims, costing 243,922 before discounting.
# The generator is tests/Warrantor.Tests/Support/ExampleFleet.cs in Warrantor's source.
#   warrantor review fleet-sales.csv fleet-claims.csv --as-of 2025-12-31 --warranty 24 --usage-limit 20000
#   warrantor forecast fleet-sales.csv fleet-claims.csv --as-of 2025-12-31 --warranty 24 --usage-limit 20000 --discount-rate 5%/year
#   warrantor monitor fleet-sales.csv fleet-claims.csv --as-of 2025-12-31 --warranty 24 --usage-limit 20000
#   warrantor plan fleet.yaml
version: 1
kind: plan
time_unit: month
sales_periods: 12
service_periods: 48
discount_rate: 5%/year
unit_cost: 1400
lifetime:
  fit: [fleet-sales.csv, fleet-claims.csv]
  as_of: 2025-12-31     # the day on which the files end
  warranty: 24          # claims stop here, so older units tell nothing
  model: power-law      # a Weibull whose repairs leave a unit as old as it was
demand:
  today: {units: 940, price: 2050, base_warranty: 24, price_elasticity: 4, warranty_elasticity: 0.28}
repairs:
  cost: {minimal: 190, perfect: 420, imperfect_factor: 1}
  price: {minimal: 240, perfect: 600, imperfect_factor: 0.2}
  parts: {imperfect: proportional}
  out_of_warranty_share: 0.5
  goodwill_cost: 40
spares: {setup_cost: 900, unit_cost: 110, holding_cost: 1.5}
decisions:
  price: {min: 1600, max: 2800}
  base_warranty: {min: 12, max: 48}
  extended_warranty: 0  # none is sold
  extended_price: 0
  repair_level: {min: 0, max: 1}
  perfect_share: {min: 0, max: 1}
  imperfect_share: {min: 0, max: 1}
