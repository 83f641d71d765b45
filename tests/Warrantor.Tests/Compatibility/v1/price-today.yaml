# The figures are made up.
version: 1
kind: price
time_unit: year
inflation: 3%/year
discount_rate: 6%/year
lifetime: {distribution: weibull, scale: 9, shape: 2.2}
warranty:
  policy: free-repair   # or pro-rata, or combined with a free_length
  start: 2              # when the maker's own warranty ends
  length: 3
  deductible: 50        # the owner pays this much of each repair
repair: minimal         # or replace, none, or {perfect_share, imperfect_share, repair_level}
repair_cost: {mean: 900}   # add distribution: exponential if it varies
target_margin: 0.35
units: 4000             # for the fleet's reserve
buyers:                 # the most that each kind would pay, and what a repair costs them with no warranty
  - {name: thrifty, share: 0.45, would_pay: 280, repair_cost: 1200}
  - {name: careful, share: 0.4, would_pay: 410, repair_cost: 1200}
  - {name: anxious, share: 0.15, would_pay: 600, repair_cost: 1200}
from_example: {warranty.length: 1}
