namespace Warrantor.Files.Sources;

/// <summary>What a file's own bytes may leave open.</summary>
/// <param name="Sheet">The sheets wanted, each by its name or its number from 1, with commas between.</param>
/// <param name="Encoding">The encoding of text that has no byte-order mark.</param>
internal sealed record SourceOptions(string? Sheet = null, string? Encoding = null);
