"""How much a finding must rest on. With less it is not made, or says that it is weak."""

# No finding singles out a smaller group.
LEAST_PASSAGES = 10
LEAST_GROUPED_VERSIONS = 3
# A finding that rests on fewer passages says that it is weak.
ENOUGH_PASSAGES = 30
# No trend is drawn or claimed through fewer versions or speakers.
LEAST_FOR_TREND = 6
# A test among fewer versions or speakers is weak. The benchmarks count its errors for borrowing.
ENOUGH_FOR_TEST = 8
