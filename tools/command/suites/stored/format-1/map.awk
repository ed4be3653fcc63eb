BEGIN { print "step,x"; x = 0.3 + seed / 100
  for (i = 0; i <= 200; i += 1) { if (i % 8 == 0) printf "%d,%.17g\n", i, x
    x = form == 1 ? r * x * (1 - x) : r * (x - x * x) } }
