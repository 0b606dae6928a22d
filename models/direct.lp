\ dagp program, format 1
\ the optimum is the distance of the first threshold that is 0, and unbounded if none is
\ vertex g1 0 0
\ vertex g2 0 2
\ vertex g3 1 1
\ vertex g4 1 2
\ vertex g5 2 1
\ vertex g6 2 2
\ vertex g7 3 0
\ vertex g8 3 2
\ threshold t1 1
\ threshold t2 2
\ threshold t3 3
\ threshold t4 4
\ threshold t5 5
Maximize
 thresholds: + 0 g1 + 0 g2 + 0 g3 + 0 g4 + 0 g5 + 0 g6 + 0 g7 + 0 g8 + 1 t1 + 1 t2 + 1 t3 + 1 t4
  + 1 t5
Subject To
 r1: + g1 + g2 + g3 + g4 >= 1
 r2: + g1 + g3 + g5 + g7 >= 1
 r3: + g5 + g6 + g7 + g8 >= 1
 r4: + t2 - t1 <= 0
 r5: + t3 - t2 <= 0
 r6: + t4 - t3 <= 0
 r7: + t5 - t4 <= 0
 r8: + g1 + g2 + t2 <= 2
 r9: + g1 + g3 + t2 <= 2
 r10: + g1 + g4 + t3 <= 2
 r11: + g1 + g5 + t3 <= 2
 r12: + g1 + g6 + t4 <= 2
 r13: + g1 + g7 + t3 <= 2
 r14: + g1 + g8 + t5 <= 2
 r15: + g2 + g3 + t2 <= 2
 r16: + g2 + g4 + t1 <= 2
 r17: + g2 + g5 + t3 <= 2
 r18: + g2 + g6 + t4 <= 2
 r19: + g2 + g7 + t5 <= 2
 r20: + g2 + g8 + t5 <= 2
 r21: + g3 + g4 + t1 <= 2
 r22: + g3 + g5 + t1 <= 2
 r23: + g3 + g6 + t2 <= 2
 r24: + g3 + g7 + t3 <= 2
 r25: + g3 + g8 + t3 <= 2
 r26: + g4 + g5 + t2 <= 2
 r27: + g4 + g6 + t3 <= 2
 r28: + g4 + g7 + t4 <= 2
 r29: + g4 + g8 + t4 <= 2
 r30: + g5 + g6 + t1 <= 2
 r31: + g5 + g7 + t2 <= 2
 r32: + g5 + g8 + t2 <= 2
 r33: + g6 + g7 + t3 <= 2
 r34: + g6 + g8 + t1 <= 2
 r35: + g7 + g8 + t2 <= 2
Binary
 g1 g2 g3 g4 g5 g6 g7 g8 t1 t2 t3 t4
  t5
End
