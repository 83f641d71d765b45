version: 1
kind: resale
time_unit: year
age: {min: 2, max: 5}
age_objective: cost-per-year
leader: customer
useful_life: 10
new_price: 2000
repair_cost: 90
lifetime: {distribution: weibull, scale: 3, shape: 2}
upgrade: {setup_cost: 10, cost: 40, level_exponent: 0.5, age_exponent: 0.4, effect: {alpha: 2, beta: 2}}
demand: {scale: 1.0e+25, price_elasticity: 5, repair_elasticity: 2, repair_offset: 200}
max_margin: {sale: 0.8, repair: 0.9}
decisions: {upgrade: 1, warranty: {min: 1, max: 3}}
