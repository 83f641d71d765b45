# A plan in Afsahi, Husseinzadeh Kashan and Ostadi's own form: a life-cycle curve, and bounds that hold the repairs.
# The paper prints no figures, so these are made up. Times and rates are in months.
#   warrantor plan plan-paper.yaml --compare plan-paper-fixed.yaml
#   warrantor plan plan-paper.yaml --published --optimizer oio
version: 1
kind: plan
time_unit: month
sales_periods: 36       # on sale for three years
service_periods: 58     # then serviced; at least the longest base + extended warranty
inflation: 0.002        # of costs, per month
discount_rate: 0.004
unit_cost: 165
price_decline: 0.6      # the price falls by this much each month
lifetime: {distribution: weibull, scale: 42, shape: 2.4}
demand:                 # or your own forecast: potential: [2300, 2350, ...]
  market: 4200
  initial: 2300
  growth: 0.03
  peak_period: 22
  price_effect: 8.4     # monthly sales lost for each unit of price
  warranty_effect: 12   # monthly sales gained for each month of warranty
extended_uptake:        # the share who extend: max_share - slope * price per month of cover
  max_share: 0.9
  slope: 0.18
repairs:
  kijima: 1
  cost: {minimal: 30, perfect: 52, imperfect_factor: 1}
  price: {minimal: 42, perfect: 105, imperfect_factor: 0.4}
  out_of_warranty_share: 0.6   # the rest are repaired elsewhere
  goodwill_cost: 14            # of every failure
spares:                 # add service_level: 0.95 for safety stock
  setup_cost: 2500
  unit_cost: 42
  holding_cost: 0.5
decisions:              # a number fixes a decision; {min, max} leaves it to the search
  price: {min: 220, max: 320}
  base_warranty: {min: 6, max: 30}
  extended_warranty: {min: 0, max: 24}
  extended_price: {min: 0, max: 200}
  repair_level: {min: 0.2, max: 0.9}   # 0 is the most thorough, 1 is minimal
  perfect_share: {min: 0.1, max: 1}
  imperfect_share: {min: 0, max: 1}
