# Nasrollahi and Asgharizadeh's three years of pro-rata cover, with three kinds of buyer.
# The failure rate and the costs are theirs; the buyers are made up.
#   warrantor price price-paper.yaml
#   warrantor price price-paper.yaml --set warranty.policy=free-repair --set repair=replace
version: 1
kind: price
time_unit: year
inflation: 0.2214       # a year: 20 % compounded continuously
discount_rate: 0.1052   # 10 % compounded continuously
lifetime: {distribution: weibull, scale: 3.077, shape: 2}
warranty:
  policy: pro-rata      # or free-repair, or combined with a free_length
  length: 3
repair: minimal         # or replace, none, or {perfect_share, imperfect_share, repair_level}
repair_cost: {mean: 20} # add distribution: exponential if it varies
units: 10000            # for the fleet's reserve
buyers:                 # risk_aversion is per unit of money; repair_cost is what they pay with no warranty
  - {name: neutral, share: 0.5, risk_aversion: 0, repair_cost: 30}
  - {name: careful, share: 0.3, risk_aversion: 0.01, repair_cost: 30}
  - name: anxious
    share: 0.2
    risk_aversion: 0.02
    repair_cost: 30
    perceived_lifetime: {distribution: weibull, scale: 2.35, shape: 2}
