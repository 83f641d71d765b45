# The figures are made up.
version: 1
kind: resale
time_unit: year
age: 5                  # or {min: 2, max: 8} for the best age to buy
useful_life: 12
new_price: 28000
purchase_price: {2: 17000, 5: 9500, 8: 4800}   # what the dealer pays, by age
unit_margin: 0.1
stock: 60
repair_cost: 650
lifetime: {distribution: weibull, scale: 3, shape: 2}
upgrade:                # taking u years off costs setup_cost + cost * u^level_exponent * age^age_exponent
  setup_cost: 300
  cost: 150
  level_exponent: 1.6
  age_exponent: 0.2
  effect: {alpha: 6, beta: 3}   # on average, two thirds of an upgrade takes effect
demand:
  today: {age: 5, units: 40, price: 14500, repair_bill: 6000}   # the bill is a buyer's, to the end of the unit's life
  price_elasticity: 4
  repair_elasticity: 1.6
  repair_offset: 1500
steps: {warranty: 0.5}  # sold by the half year
