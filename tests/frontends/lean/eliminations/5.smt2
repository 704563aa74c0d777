(declare-const a Real)(declare-const b Real)(declare-const p Bool)
(assert p)
(check-sat)
