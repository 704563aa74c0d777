(declare-const x0 Real)(declare-const x1 Real)(declare-const x2 Real)(declare-const x3
Real)(declare-const x4 Real)(declare-const x5 Real)(declare-const x6 Real)(declare-const x7
Real)(declare-const x8 Real)(declare-const x9 Real)(declare-const x10 Real)(declare-const x11
Real)(declare-const x12 Real)(declare-const x13 Real)(declare-const x14 Real)(declare-const x15
Real)(declare-const x16 Real)(declare-const x17 Real)(declare-const x18 Real)(declare-const x19
Real)(declare-const x20 Real)(declare-const x21 Real)(declare-const x22 Real)(declare-const x23
Real)(declare-const x24 Real)(declare-const x25 Real)(declare-const x26 Real)(declare-const x27
Real)(declare-const x28 Real)(declare-const x29 Real)(declare-const x30 Real)(declare-const x31
Real)(declare-const x32 Real)(assert (distinct x0 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14
x15 x16 x17 x18 x19 x20 x21 x22 x23 x24 x25 x26 x27 x28 x29 x30 x31 x32))(assert (= x3
x30))(check-sat)
