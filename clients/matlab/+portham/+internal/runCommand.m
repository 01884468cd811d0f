function result = runCommand(command, given, hasMatrices)
%RUNCOMMAND Run a command on a function's arguments, through files in a temporary folder.
[model, options] = portham.internal.readArguments(command, given);
[output, options] = portham.internal.takeOption(options, 'output');
[outputFormat, options] = portham.internal.takeOption(options, 'format');
if ~isempty(output) && ~hasMatrices
    error('portham:invalidInput', 'portham.%s writes no file', command);
elseif ~isempty(output) && ~ischar(output)
    error('portham:invalidInput', '''output'' takes the name of a file');
elseif ~isempty(output) && ischar(model) && isSameFile(model, output)
    error('portham:invalidInput', '%s: the output would replace the input', output);
elseif ~isempty(output) && ~isempty(fileparts(output)) && exist(fileparts(output), 'dir') ~= 7
    % The file is written last, when an error would cost the result.
    error('portham:invalidInput', '%s: there is no such folder', fileparts(output));
end

folder = tempname();
[made, why] = mkdir(folder);
if ~made
    error('portham:failed', 'The temporary folder %s cannot be made: %s', folder, why);
end
removal = onCleanup(@() removeFolder(folder));

if ischar(model)
    modelFile = plainPath(model);
    ownFile = '';
else
    modelFile = fullfile(folder, 'model.mat');
    ownFile = modelFile;
    save(modelFile, '-v6', '-struct', 'model');
end
resultFile = fullfile(folder, 'result.mat');
words = [{command, modelFile, '--json'}, portham.internal.flagsOf(options)];
if hasMatrices
    words{end + 1} = ['--output=' resultFile];
end

[printed, notes] = portham.internal.launch(words, folder, ownFile);
result = portham.internal.decodeJson(printed);
if isfield(result, 'verdict')
    result.passive = ~strcmp(result.verdict, 'not-passive');
end
if hasMatrices && isfield(result, 'message')
    error('portham:notPassive', '%s', result.message);
end
if isfield(result, 'bands')
    result.bands = reshape(result.bands, [], 2);
end
% An empty list would not do as the z0 of a model.
if isfield(result, 'z0') && isempty(result.z0)
    result = rmfield(result, 'z0');
end
if isfield(result, 'file')
    result = rmfield(result, 'file');
end
if hasMatrices
    result = withVariables(rmfield(result, 'output'), load(resultFile));
    % Or the option 'Ts' could later make it pass for a discrete model.
    if ~isfield(result, 'Ts')
        result.Ts = 0;
    end
end
if isfield(result, 'pole')
    result.pole = complex(result.pole(1), result.pole(2));
end
result.notes = notes;

if ~isempty(output)
    target = portham.internal.flagsOf({'output', plainPath(output); 'format', outputFormat});
    portham.internal.launch([{'convert', resultFile}, target], folder, resultFile);
end
end

function result = withVariables(result, saved)
names = fieldnames(saved);
for k = 1:numel(names)
    % A file has 1 where the JSON has true.
    if ~isfield(result, names{k}) || ~islogical(result.(names{k}))
        result.(names{k}) = saved.(names{k});
    end
end
end

function name = plainPath(name)
% Such a name would pass for an option or a standard stream.
if strncmp(name, '-', 1)
    name = ['.' filesep name];
end
end

function same = isSameFile(first, second)
if exist('OCTAVE_VERSION', 'builtin')
    same = is_same_file(first, second);
else
    [hasFirst, one] = fileattrib(first);
    [hasSecond, other] = fileattrib(second);
    same = hasFirst && hasSecond && strcmp(one.Name, other.Name);
end
end

function removeFolder(folder)
if exist('OCTAVE_VERSION', 'builtin')
    confirm_recursive_rmdir(false, 'local');
end
[~] = rmdir(folder, 's');
end
