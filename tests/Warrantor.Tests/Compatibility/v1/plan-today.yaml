# The figures are made up.
version: 1
kind: plan
time_unit: month
sales_periods: 36       # on sale for three years
service_periods: 96     # then serviced; at least the longest base + extended warranty
inflation: 2.5%/year    # of costs
discount_rate: 6%/year
unit_cost: 150
lifetime: {distribution: weibull, scale: 65, shape: 3}
demand:
  today:
    units: 1500         # a month
    price: 260
    base_warranty: 18
    price_elasticity: 3.2       # 1 % dearer loses 3.2 % of sales
    warranty_elasticity: 0.24
extended_uptake:
  today: {length: 12, price: 12, share: 0.2, elasticity: 3.5}
repairs:
  cost: {minimal: 45, perfect: 90, imperfect_factor: 1}
  price: {minimal: 80, perfect: 160, imperfect_factor: 0.5}
  parts: {minimal: 0, imperfect: proportional}   # spares used; a perfect repair uses 1
  out_of_warranty_share: 0.4   # the rest are repaired elsewhere
  goodwill_cost: 20            # of every failure
spares:                 # add service_level: 0.95 for safety stock
  setup_cost: 2500
  unit_cost: 60
  holding_cost: 0.5
decisions:              # a number fixes a decision; {min, max} leaves it to the search
  price: {min: 180, max: 380}
  base_warranty: {min: 12, max: 48}
  extended_warranty: {min: 0, max: 48}
  extended_price: {min: 0, max: 120}
  repair_level: {min: 0, max: 1}   # 0 is the most thorough, 1 is minimal
  perfect_share: {min: 0, max: 1}
  imperfect_share: {min: 0, max: 1}
