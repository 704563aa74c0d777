(declare-const a Real)(declare-const b Real)(declare-const p Bool)
(assert (exists ((x Real) (z Real)) (>= (+ 0 (* 2 a z)) 0)))
(check-sat)
