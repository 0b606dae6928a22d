\ dagp program, format 1
\ feasible exactly when a guard set has dispersion at least 5
\ vertex g1 0 0
\ vertex g2 0 2
\ vertex g3 1 1
\ vertex g4 1 2
\ vertex g5 2 1
\ vertex g6 2 2
\ vertex g7 3 0
\ vertex g8 3 2
Maximize
 thresholds: + 0 g1 + 0 g2 + 0 g3 + 0 g4 + 0 g5 + 0 g6 + 0 g7 + 0 g8
Subject To
 r1: + g1 + g2 + g3 + g4 >= 1
 r2: + g1 + g3 + g5 + g7 >= 1
 r3: + g5 + g6 + g7 + g8 >= 1
 r4: + g1 + g2 + g3 + g4 + g5 + g6 <= 1
 r5: + g1 + g3 + g4 + g5 + g6 + g7 <= 1
 r6: + g3 + g4 + g5 + g6 + g7 + g8 <= 1
Binary
 g1 g2 g3 g4 g5 g6 g7 g8
End
