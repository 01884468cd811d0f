## The package in Octave, with the control package. runAll.m sets the path.

%!shared A, B, C, D, examples, responseOf
%! pkg load control
%! A = [-1 4 0; -4 -2 1; 0 -1 -3];
%! B = [1 0; 0 1; 1 1];
%! C = [1 0.2 1; 0 1 0.7];
%! D = [2 0.5; -0.3 1];
%! examples = fullfile(fileparts(file_in_loadpath('cases.tst')), '..', '..', '..', 'examples');
%! responseOf = @(m) m.C / (2i * eye(size(m.A)) - m.A) * m.B + m.D;

%!test # Numbers arrive with all their digits.
%! found = portham.margin(-2, 1, -1, 3, 'solver', 'bisection', 'frequencyUnit', pi, 'minimal', false);
%! assert(found.frequencyUnit, pi);
%! assert({found.verdict, found.solver, found.passive}, {'strictly-passive', 'bisection', true});

%!test # Not passive is an answer, and bands are rows that may end at infinity.
%! found = portham.check(-1e10, 1e10, 5, -1);
%! assert(found.passive, false);
%! assert(found.bands, [2e10 Inf], -1e-7);

%!test
%! found = portham.check(0, 1, 1);
%! assert({found.verdict, size(found.bands)}, {'passive', [0 2]});

%!test
%! found = portham.indices(tf([3 5], [1 2]));
%! assert([found.input, found.output, found.outputFrequency], [2.5, 1/3, Inf], -1e-7);

%!test # The form is that of the model, has its radius and is saved.
%! file = [tempname() '.sp'];
%! best = portham.realize(ss(A, B, C, D), 'sMinusN', true, 'output', file);
%! netlist = fileread(file);
%! delete(file);
%! assert(~isempty(regexpi(netlist, '^\.subckt', 'lineanchors')));
%! assert(responseOf(best), C / (2i * eye(3) - A) * B + D, 1e-10);
%! assert([best.J - best.R, best.G - best.P; best.C, best.S - best.N], ...
%!        [best.A, best.B; (best.G + best.P)', best.D], 1e-12);
%! reached = min(eig([best.R, best.P; best.P', best.S]));
%! assert(best.radius <= reached && reached <= best.xiUpper / 2 && best.optimal);

%!test
%! best = portham.realize(dss(2 * A, 2 * B, C, D, 2 * eye(3)));
%! assert(responseOf(best), C / (2i * eye(3) - A) * B + D, 1e-10);
%! assert(~isempty(strfind(best.notes{1}, 'E is divided out')));

%!test
%! best = portham.realize(sparse(-2 + 6i), 2, 1, 5, 'E', 2);
%! assert([best.A, best.pole], [-1 + 3i, -1 + 3i], 1e-9);

%!test # A transfer matrix keeps its rows and its sample time.
%! best = portham.realize(tf({[1 0.3], 0.1; 0, 2}, {[1 0.2], [1 0.4]; 1, 1}, 0.25));
%! assert(responseOf(best), [(2i + 0.3) / (2i + 0.2), 0.1 / (2i + 0.4); 0, 2], 1e-10);
%! assert(best.Ts, 0.25);

%!test
%! best = portham.realize(ss([2 1; 0 2]));
%! assert({size(best.B), best.D}, {[0 2], [2 1; 0 2]});

%!test # A result is a model of its kind.
%! repair = portham.passivate(ss(0.5, 1, 1, 0.5, -1), 'kind', 'scattering', 'margin', 0.1);
%! found = portham.margin(repair);
%! assert({repair.changed, found.scattering, found.Ts}, {true, true, -1});
%! assert(found.xi >= 0.1 * (1 - 1e-6));

%!test
%! repair = portham.stabilize([0.5 3; 0 -2], 'Ts', 0.1, 'margin', 0.2, 'method', 'shift');
%! assert(max(abs(eig(repair.A))), 0.9, 1e-3);

%!test
%! best = portham.realize(A, B, C, D, 'as', 'S', 'z0', [2 3]);
%! assert(best.z0, [2 3]);

%!test # As many samples as ports, so that only the convention tells the indices apart.
%! found = portham.check([1e6 2e6], cat(3, [0.1 0.2; 0.3 0.4], [0 1.5; 0 0]));
%! assert([found.peakGain, found.bands], [1.5, 4e6 * pi, 4e6 * pi], -1e-12);

%!test # An frd object is samples of Z in rad/s.
%! found = portham.check(frd(cat(3, [1 0.5; 0 1], [1 0; 6 1]), [3 7]));
%! assert(found.parameters, 'Z');
%! assert([found.leastEigenvalue, found.bands], [-2 7 7], -1e-12);

%!test
%! found = portham.fit(frd(tf([0.5 1], [1 4]), logspace(-1, 2, 30)), 'order', 1, 'kind', 'scattering');
%! assert([found.poles, found.residues, found.D, found.scattering], [-4, -1, 0.5, 1], -1e-6);

%!test # A fit with as many poles as ports is a model of its kind, with or without z0.
%! f = linspace(0, 4e9, 60);
%! [pole, residue] = deal(2e9 * pi * (-0.2 + 1i), 1e8 * [3, 1 + 1i; -1i, 2]);
%! twoPort = @(s) [0.3 0.05; -0.1 0.2] + residue ./ (s - pole) + conj(residue) ./ (s - conj(pole));
%! for kind = {'scattering', 'admittance'}
%!   found = portham.fit(f, twoPort(reshape(2i * pi * f, 1, 1, [])), 'order', 2, 'kind', kind{1});
%!   assert(found.residues(:, :, imag(found.poles) > 0), residue, -1e-5);
%!   best = portham.realize(found);
%!   assert(best.C / (5e9i * eye(size(best.A)) - best.A) * best.B + best.D, twoPort(5e9i), -1e-5);
%!   assert(logical(best.(kind{1})));
%! end

%!test # Paths stay text, also that of the temporary folder, which is left empty.
%! odd = 'a ''b'' "c" $(touch ran) `touch ran` $HOME; é € %s \n *';
%! folder = tempname();
%! mkdir(fullfile(folder, odd));
%! [previousFolder, previousTemp] = deal(pwd(), tempdir());
%! unwind_protect
%!   cd(folder);
%!   setenv('TMPDIR', fullfile(folder, odd));
%!   setenv('TMP', fullfile(folder, odd));
%!   symlink(fullfile(examples, 'rlc-line.mat'), ['-' odd '.mat']);
%!   best = portham.realize(['-' odd '.mat'], 'output', ['-' odd '.json']);
%!   assert(best.xi, 3, 1e-7);
%!   assert(sort(readdir('.')), sort({'.'; '..'; odd; ['-' odd '.mat']; ['-' odd '.json']}));
%!   found = portham.margin(-1, 1, 1, 5);
%!   assert(found.xi, 2, 1e-7);
%!   assert(readdir(odd), {'.'; '..'});
%! unwind_protect_cleanup
%!   cd(previousFolder);
%!   setenv('TMPDIR', previousTemp);
%!   unsetenv('TMP');
%!   confirm_recursive_rmdir(false, 'local');
%!   rmdir(folder, 's');
%! end_unwind_protect

%!test # The examples of the manual.
%! page = fileread(fullfile(examples, '..', 'docs', 'matlab.md'));
%! blocks = regexp(page, '```matlab\n(.*?)```', 'tokens');
%! assert(numel(blocks) > 0);
%! [folder, previous] = deal(tempname(), pwd());
%! mkdir(folder);
%! unwind_protect
%!   cd(folder);
%!   symlink(examples, 'examples');
%!   shown = regexp(page, '% prints ([^\n]*)', 'tokens');
%!   printed = evalc(strjoin([blocks{:}], "\n"));
%!   assert(strsplit(strtrim(printed), "\n"), [shown{:}]);
%! unwind_protect_cleanup
%!   unlink('examples');
%!   cd(previous);
%!   confirm_recursive_rmdir(false, 'local');
%!   rmdir(folder, 's');
%! end_unwind_protect

%!warning id=portham:warning
%! portham.passivate(fullfile(examples, 'fitted-filter.json'), 'method', 'output', 'margin', 0.05);

%!error id=portham:notPassive portham.realize(-1, 1, 5, -1)
%!error id=portham:notPassive portham.fit(1:20, 10 ./ (1 + 0.1i * (1:20)))
%!error <^A .*finite> portham.margin(NaN, 1, 1, 1)
%!error id=portham:invalidInput portham.margin('no such file.mat')
%!error <cannot read this model> portham.margin(A, B, C, D, 0.1)
%!error <cannot read this model> portham.check([1 3], [1 2])
%!error <its own Ts> portham.margin(ss(A, B, C, D), 'Ts', 0.1)
%!error <its own Ts> portham.margin('model.mat', 'Ts', 0.1)
%!error <its own Ts> portham.margin(portham.realize(A, B, C, D), 'Ts', 0.1)
%!error <needs a state-space model> portham.check(tf(1, [1 1]), 'E', -1)
%!error <needs a state-space model>
%! portham.check(struct('zeros', -2, 'poles', -1, 'gain', 1), 'E', -1)
%!error <'kind' is> portham.check(A, B, C, D, 'kind', {'scattering'})
%!error <discrete time> portham.fit(frd(tf(1, [1 0.5], 0.1), 1:10))
%!error <--impedance contradicts>
%! portham.check(fullfile(examples, 'resonator-s-parameters.json'), 'kind', 'impedance')
%!error <no such folder> portham.stabilize(A, 'output', fullfile(tempname(), 'stable.mat'))
%!error <pairs> portham.margin(A, 'minimal')
%!error <'kind' is> portham.margin(A, 'kind', 'S')
%!error <would replace the input>
%! file = [tempname() '.mat'];
%! save('-v7', file, 'A');
%! removal = onCleanup(@() delete(file));
%! portham.stabilize(file, 'output', file)
