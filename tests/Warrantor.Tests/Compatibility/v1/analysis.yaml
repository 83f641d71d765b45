# The data are generated.
# A saved analysis. Run it with: warrantor review THIS-FILE
# Data files that are named after it take the place of these, and of their last day.
version: 1
kind: review
files: [sales.csv, claims.csv]
discount_rate: 5%/year
usage_limit: 20000
cover: [36]
margin: 300
since: 2024-12-31
warranty: 24
column: [usage=odometer]
where: ["part!=battery"]
as_of: 2025-12-31
by: plant
currency: EUR
