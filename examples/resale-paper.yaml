# Baghdadi, Noghondarian and Heydari's four-year-old appliance.
# The exponents, failure law and upgrade effect are theirs; money and demand are made up.
#   warrantor resale resale-paper.yaml
#   warrantor resale resale-paper.yaml --published
version: 1
kind: resale
time_unit: year
age: 4                  # or {min: 1, max: 8} for the best age to buy
useful_life: 10
new_price: 2500
repair_cost: 100
lifetime: {distribution: weibull, scale: 2.825, shape: 2}
upgrade:                # costs setup_cost + cost * upgrade^level_exponent * age^age_exponent
  setup_cost: 10
  cost: 50
  level_exponent: 0.35
  age_exponent: 0.45
  effect: {alpha: 2, beta: 3}   # on average, two fifths of an upgrade takes effect
demand:
  today: {age: 4, units: 120, price: 2570, repair_bill: 270}   # the bill is a buyer's, to the end of the unit's life
  price_elasticity: 7
  repair_elasticity: 2.2
  repair_offset: 300
# max_margin: {sale: 0.6, repair: 0.8}
