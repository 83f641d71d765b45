namespace Warrantor.Files.Sources;

/// <summary>What a file's own bytes may leave open.</summary>
/// <param name="Sheet">The one sheet wanted, by its name or its number from 1.</param>
/// <param name="Encoding">The encoding of text that has no byte-order mark.</param>
internal sealed record SourceOptions(string? Sheet = null, string? Encoding = null);
