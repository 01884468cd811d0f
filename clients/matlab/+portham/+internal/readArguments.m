function [model, options] = readArguments(command, given)
%READARGUMENTS A path or a struct of a model file's variables, and rows of name and value.
for k = 1:numel(given)
    if isstring(given{k}) && isscalar(given{k})
        given{k} = char(given{k});
    end
end
if isempty(given)
    error('portham:invalidInput', 'portham.%s needs a model', command);
end
count = 1;
while count < numel(given) && ~ischar(given{count + 1})
    count = count + 1;
end
pairs = given(count + 1:end);
if mod(numel(pairs), 2) ~= 0 || ~iscellstr(pairs(1:2:end))
    error('portham:invalidInput', 'Options come in pairs of a name and a value');
end
options = reshape(pairs, 2, []).';

[kind, options] = portham.internal.takeOption(options, 'kind');
if ~isempty(kind) && ...
        ~(ischar(kind) && any(strcmp(kind, {'impedance', 'admittance', 'scattering'})))
    error('portham:invalidInput', '''kind'' is ''impedance'', ''admittance'' or ''scattering''');
end
if ~isempty(kind)
    options(end + 1, :) = {kind, true};
end

model = modelOf(command, given(1:count), kind);
for name = {'E', 'Ts'}
    [value, options] = portham.internal.takeOption(options, name{1});
    if ~isempty(value)
        model = withVariable(model, name{1}, value);
    end
end
end

function model = modelOf(command, parts, kind)
first = parts{1};
count = numel(parts);
areMatrices = all(cellfun(@(part) isnumeric(part) || islogical(part), parts));
if count == 1 && ((ischar(first) && isrow(first)) || (isstruct(first) && isscalar(first)))
    model = first;
elseif count == 1 && (isa(first, 'ss') || isa(first, 'tf') || isa(first, 'zpk'))
    model = portham.internal.variablesOfObject(first);
elseif count == 1 && isa(first, 'frd')
    samples = portham.internal.variablesOfObject(first);
    model = struct('omega', samples.omega, letterOf(kind, 'Z'), samples.response);
elseif areMatrices && count == 2 && (strcmp(command, 'fit') || ndims(parts{2}) == 3)
    model = cell2struct(parts, {'f', letterOf(kind, 'S')}, 2);
elseif areMatrices && any(count == [1 3 4])
    names = {'A', 'B', 'C', 'D'};
    model = cell2struct(parts, names(1:count), 2);
else
    error('portham:invalidInput', ['portham.%s cannot read this model. Give A, B, C, D, with ' ...
        '''E'' and ''Ts'' as options; an ss, tf, zpk or frd object; a path; a struct; or ' ...
        'samples as f, S with three dimensions in S'], command);
end
end

function letter = letterOf(kind, default)
if strcmp(kind, 'impedance')
    letter = 'Z';
elseif strcmp(kind, 'admittance')
    letter = 'Y';
elseif strcmp(kind, 'scattering')
    letter = 'S';
else
    letter = default;
end
end

function model = withVariable(model, name, value)
if ischar(model)
    error('portham:invalidInput', ...
        'A file gives its own %s. ''discrete'', true says that its time is discrete', name);
end
if ~isnumeric(value) || (strcmp(name, 'Ts') && ~isscalar(value))
    error('portham:invalidInput', '''E'' takes a matrix, and ''Ts'' a number');
end
if strcmp(name, 'E') && ~any(isfield(model, {'A', 'a', 'J'}))
    error('portham:invalidInput', '''E'' needs a state-space model, with A or J');
end
isOpen = ~isfield(model, name) || (strcmp(name, 'Ts') && isequal(model.Ts, -1) && value > 0);
if ~isOpen && ~isequal(model.(name), value)
    error('portham:invalidInput', 'The model has its own %s, which the option contradicts', name);
end
model.(name) = value;
end
