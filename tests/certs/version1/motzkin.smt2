(declare-const x Real)
(declare-const y Real)
(assert (< (+ (* x x x x y y) (* x x y y y y) (* (- 3) x x y y) 1) 0))
(check-sat)
