(declare-const a Real)(declare-const b Real)(declare-const p Bool)
(assert (exists ((y Real)) (distinct (+ 2 (* 1 y a y)) 0)))
(check-sat)
