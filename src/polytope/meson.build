library_sources += files(
  'affine.c', 'check.c', 'domains.c', 'known.c', 'oracle.c', 'polytope.c', 'refutation.c',
  'shortcut.c', 'site.c', 'statement.c',
  'enumeration.c', 'facets.c', 'hull.c', 'lift.c', 'points.c', 'smallest.c',
  'axis.c', 'combination.c', 'plane.c', 'region.c', 'root.c',
)
