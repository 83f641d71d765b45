# What to repair in a cold store, with the components in a table and the structure in a fault tree.
# The figures are made up for illustration. Times are in days.
#   warrantor maintain maintain-tree.yaml
version: 1
kind: maintain
time_unit: day
mission: {duration: 90}
break: {allowed_time: 1.5, setup_cost: 300, crew: 2}   # two workers share the jobs
goal: {failure_cost: 60000}    # the stock that would be lost
structure: cold-store.xml
components: cold-store.csv
quote: {fee: 3400, labour_rate: 700}
