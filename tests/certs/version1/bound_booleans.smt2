(declare-const a Real)
(assert (or (< a 0) (forall ((x Real) (p Bool)) (or p (distinct (* x x x) 2) (forall ((y Real)) (exists ((z Real)) (> (* z z) y)))))))
(assert (forall ((y Real)) (exists ((x Real) (p Bool)) (and (xor p (> y a)) (= (* x x x) 2)))))
(check-sat)
