(declare-const a Real)
(declare-const b Real)
(assert (exists ((x Real)) (and (= (+ (* a x x x) (* b x) 1) 0) (> x 0))))
(apply qe)
