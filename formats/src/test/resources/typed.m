% A mass on a spring
clear; m = 2; k = 3e0;
s.A = [0 1; ...
 -k/m -0.5]; s.B = [0 1/m]';
if x, y = 'a'; end
s.C = zeros(1, 2) + (0:1);
n = {[1 2], 3i}; g = ss(s.A, s.B, s.C, 0, 'Name', "g"); g.Ts = 0;
