using System.Collections.Concurrent;
using Warrantor.Files;

namespace Warrantor.Cli;

/// <summary>A file to write, and what writes it.</summary>
internal sealed record OutputFile(string Path, Action<Stream> Content);

/// <summary>Writes files whole or not at all, and never over an input.</summary>
internal static class OutputFiles
{
    private static readonly ConcurrentDictionary<string, bool> Drafts = new();

    /// <summary>Refuses a destination that could not or must not be written.</summary>
    public static void Check(string path, string folder, IEnumerable<string> inputs)
    {
        var target = Resolve(Path.GetFullPath(path, folder));
        var comparer = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        var fault =
            inputs.Select(input => Resolve(Path.GetFullPath(input, folder))).Contains(target, comparer)
                ? "is an input, and would be overwritten; choose another name"
            : Directory.Exists(target) ? "is a folder; name a file"
            : !Directory.Exists(Path.GetDirectoryName(target)) ? "its folder does not exist; create it first"
            : null;
        if (fault is not null)
        {
            throw new BadInputException(new Place(path), fault);
        }
    }

    /// <summary>Drafts every file beside its destination, and only then moves them into place.</summary>
    public static void Write(IReadOnlyList<OutputFile> files, Terminal terminal, bool overwrite)
    {
        var drafts = new List<(string Name, string Draft, string Target)>();
        var current = "";
        try
        {
            foreach (var (path, content) in files)
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                var target = Resolve(Path.GetFullPath(current = path, terminal.Folder));
                var draft = Path.Combine(Path.GetDirectoryName(target)!, $".warrantor-{Path.GetRandomFileName()}");
                drafts.Add((path, draft, target));
                Drafts[draft] = true;
                using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite);
                content(stream);
                stream.Flush(flushToDisk: true);
            }

            terminal.Cancellation.ThrowIfCancellationRequested();
            foreach (var (name, draft, target) in drafts)
            {
                current = name;
                File.Move(draft, target, overwrite);
            }
        }
        catch (Exception error) when (FailureOf(error) is { } reason)
        {
            throw new BadInputException(
                new Place(current),
                $"cannot be written, and any earlier file is as it was: {reason.Split(" : '")[0]}"
            );
        }
        finally
        {
            drafts.ForEach(file => Discard(file.Draft));
        }
    }

    /// <summary>
    /// Why the system refused a read or a write; null for any other error. .NET reports a limit on file size as a bad
    /// argument.
    /// </summary>
    public static string? FailureOf(Exception error) =>
        error switch
        {
            IOException or UnauthorizedAccessException => error.Message,
            ArgumentOutOfRangeException when error.Message.Contains("file system", StringComparison.Ordinal) =>
                "File too large",
            _ => null,
        };

    public static void DiscardDrafts()
    {
        foreach (var draft in Drafts.Keys)
        {
            Discard(draft);
        }
    }

    private static void Discard(string draft)
    {
        if (Drafts.TryRemove(draft, out _) && File.Exists(draft))
        {
            File.Delete(draft);
        }
    }

    // Follows links in every part of the path, so that two names for one file compare equal.
    private static string Resolve(string fullPath)
    {
        if (Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }

        var file = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(fullPath)));
        return file.LinkTarget is null
            ? file.FullName
            : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
