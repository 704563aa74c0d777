; Some cells of this refutation are bounded by root atoms.
(declare-const x Real)
(declare-const y Real)
(assert (< (+ (* y y) (^ x 4)) (+ (* 3 x x) (* x y) (- 1))))
(assert (> (+ (* y y y) (* x y)) (+ 9 (* x x x x))))
(check-sat)
