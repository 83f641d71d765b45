# Nasrollahi and Asgharizadeh's sensitivity study: risk aversion, failure rate and inflation.
# The failure rate and the costs are theirs; the buyer is made up. A lifetime's scale is 1 over its failure rate.
#   warrantor sweep sweep-price.yaml --vary buyers.0.risk_aversion=0:0.04:0.005 --vary lifetime.scale=8,4.44,3.077,2.35,1.9 --out sweep-price.html
#   warrantor sweep sweep-price.yaml --vary inflation=0.1:0.35:0.05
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
buyers:
  - {name: careful, risk_aversion: 0.01, repair_cost: 30}
