using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly;

/// <summary>A cell that is evidence of how its column is written.</summary>
internal sealed record Witness(long Line, string Quoted)
{
    public Witness(Cell cell, long line)
        : this(line, cell.Quoted()) { }

    public override string ToString() => $"{Quoted} on line {Line}";
}
