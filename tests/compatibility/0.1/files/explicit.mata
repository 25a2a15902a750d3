@NFA-explicit
%Alphabet-auto
%Initial q0 q1
%Final q1
q0 01 q1
q1 1 q0
