using System.Collections.Concurrent;
using Warrantor.Files;

namespace Warrantor.Cli;

/// <summary>A file to write, and what writes it.</summary>
internal sealed record OutputFile(string Path, Action<Stream> Content);

/// <summary>Writes files whole or not at all, and never over an input.</summary>
internal static class OutputFiles
{
    // As many as Linux follows in one path.
    private const int MostLinks = 40;

    // Those of the whole process, so that a signal's handler can remove them.
    private static readonly ConcurrentDictionary<string, bool> Unfinished = new();

    private static StringComparer SameFile =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Refuses a destination that could not or must not be written.</summary>
    public static void Check(string path, string folder, IEnumerable<string> inputs)
    {
        // A name that no file can have is left for its reader to refuse.
        var read = inputs.Where(input => !input.Contains('\0')).Select(input => Resolve(input, folder));
        if (FaultOf(Resolve(path, folder), read) is { } fault)
        {
            throw new BadInputException(new Place(path), fault);
        }
    }

    /// <summary>Drafts every file beside its destination, and only then moves them into place.</summary>
    public static void Write(IReadOnlyList<OutputFile> files, Terminal terminal, bool overwrite)
    {
        var drafts = files.Select(file => new Draft(file, Resolve(file.Path, terminal.Folder))).ToList();
        try
        {
            foreach (var draft in drafts)
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                Attempt(draft.Of, () => Fill(draft));
            }

            terminal.Cancellation.ThrowIfCancellationRequested();
            foreach (var draft in drafts)
            {
                Attempt(draft.Of, () => MoveIntoPlace(draft, overwrite));
            }
        }
        finally
        {
            drafts.ForEach(draft => Discard(draft.FullPath));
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
        foreach (var draft in Unfinished.Keys)
        {
            Discard(draft);
        }
    }

    private static string? FaultOf(string target, IEnumerable<string> inputs) =>
        inputs.Contains(target, SameFile) ? "is an input, and would be overwritten; choose another name"
        : Directory.Exists(target) ? "is a folder; name a file"
        : !Directory.Exists(Path.GetDirectoryName(target)) ? "its folder does not exist; create it first"
        : new FileInfo(target) is { Exists: true, IsReadOnly: true } ? "is read-only; choose another name"
        : IsPipeOrDevice(target) ? "is a pipe or a device; name a file, or print the result with --json"
        : null;

    // A move would put a plain file in its place. .NET does not tell the kinds apart, but these have no length, and
    // cannot be cut to none.
    private static bool IsPipeOrDevice(string target)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(target) is not { Exists: true, Length: 0 })
        {
            return false;
        }

        try
        {
            using var stream = new FileStream(target, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            stream.SetLength(0);
            return false;
        }
        catch (Exception error) when (error is NotSupportedException or IOException or UnauthorizedAccessException)
        {
            return error is not UnauthorizedAccessException;
        }
    }

    private static void Attempt(OutputFile file, Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (FailureOf(error) is { } reason)
        {
            // .NET ends its reason with the path, which here is the draft's.
            var withoutPath = reason.Split(" : '")[0];
            var fault = $"cannot be written, and any earlier file is as it was: {withoutPath}";
            throw new BadInputException(new Place(file.Path), fault);
        }
    }

    private static void Fill(Draft draft)
    {
        Unfinished[draft.FullPath] = true;
        using var stream = Create(draft);
        draft.Of.Content(stream);
        stream.Flush(flushToDisk: true);
    }

    // The draft has the permissions of the file that it replaces from its first moment, so that it shows nobody more.
    private static FileStream Create(Draft draft)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        if (OperatingSystem.IsWindows() || !File.Exists(draft.Target))
        {
            return new FileStream(draft.FullPath, options);
        }

        var mode = File.GetUnixFileMode(draft.Target);
        options.UnixCreateMode = mode;
        var stream = new FileStream(draft.FullPath, options);
        try
        {
            // Gives back what the umask took away.
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
        }
        catch (Exception error) when (FailureOf(error) is not null)
        {
            // Some file systems have no permissions to set.
        }

        return stream;
    }

    private static void MoveIntoPlace(Draft draft, bool overwrite)
    {
        if (overwrite && OperatingSystem.IsWindows() && File.Exists(draft.Target))
        {
            // Unlike a move, this keeps the earlier file's access list.
            File.Replace(draft.FullPath, draft.Target, destinationBackupFileName: null, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(draft.FullPath, draft.Target, overwrite);
        }
    }

    private static void Discard(string draft)
    {
        if (Unfinished.TryRemove(draft, out _) && File.Exists(draft))
        {
            File.Delete(draft);
        }
    }

    private static string Resolve(string path, string folder) =>
        FollowLinks(Path.GetFullPath(path, folder), MostLinks)
        ?? throw new BadInputException(new Place(path), "leads through a loop of links; remove the link");

    // In every part of the path, so that two names for one file compare equal, and a link is written through.
    private static string? FollowLinks(string fullPath, int linksLeft)
    {
        if (Path.GetDirectoryName(fullPath) is not { } parent)
        {
            return fullPath;
        }

        if (linksLeft == 0 || FollowLinks(parent, linksLeft) is not { } folder)
        {
            return null;
        }

        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(fullPath)));
        return file.LinkTarget is { } target
            ? FollowLinks(Path.GetFullPath(target, folder), linksLeft - 1)
            : file.FullName;
    }

    /// <param name="Of">The file as it was asked for.</param>
    /// <param name="Target">Where its name leads.</param>
    private sealed record Draft(OutputFile Of, string Target)
    {
        /// <summary>In the target's folder, since only a move within one file system is atomic.</summary>
        public string FullPath { get; } =
            Path.Combine(Path.GetDirectoryName(Target)!, $".warrantor-{Path.GetRandomFileName()}");
    }
}
