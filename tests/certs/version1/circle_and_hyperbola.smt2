; The unit disc does not meet the region above the hyperbola x*y = 1.
(set-logic QF_NRA)
(set-info :status unsat)
(declare-const x Real)
(declare-const y Real)
(assert (<= (+ (* x x) (* y y)) 1))
(assert (>= (* x y) 1))
(check-sat)
