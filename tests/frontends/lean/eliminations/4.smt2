(declare-const a Real)(declare-const b Real)(declare-const p Bool)
(assert (exists ((x Real)) (distinct (ite p (+ (- 1) (* 1 x) (* (- 3) x) (* 1 x)) x) 0)))
(check-sat)
