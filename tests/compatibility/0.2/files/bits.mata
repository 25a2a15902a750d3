@NFA-bits
%Initial q0
%Final q1
q0 a0 | !a1 q1
