using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Warrantor.Files.Sources.Packing;

/// <summary>The files in a zip, which is an archive or a workbook. Names may be in any case.</summary>
internal sealed class ZipParts : IDisposable
{
    // The record that ends a zip: its length without and with the longest comment, and where it counts the entries.
    private const int EndLength = 22;
    private const int LongestEnd = EndLength + ushort.MaxValue;
    private const int EntryCountOffset = 10;

    private readonly ZipArchive archive;
    private readonly Reading reading;
    private readonly Dictionary<string, ZipArchiveEntry> byName = new(StringComparer.OrdinalIgnoreCase);

    public ZipParts(Content content, Reading reading)
    {
        this.reading = reading;
        Source = content.Source;
        var stream = reading.Seekable(content);
        Limits.ZipEntries.Check(DeclaredEntryCount(stream), Source);
        archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        Limits.ZipEntries.Check(archive.Entries.Count, Source);
        foreach (var entry in archive.Entries)
        {
            byName.TryAdd(NameOf(entry), entry);
        }
    }

    public string Source { get; }

    public IReadOnlyList<ZipArchiveEntry> Entries => archive.Entries;

    public static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/').TrimStart('/');

    /// <summary>What the entries declare, which can be trusted: unpacking stops at the declared size.</summary>
    public static long UnpackedLength(IEnumerable<ZipArchiveEntry> entries) =>
        (long)Math.Min(entries.Sum(entry => (double)(ulong)entry.Length), long.MaxValue / 2);

    public bool Has(string name) => byName.ContainsKey(name);

    public void AdmitAsWorkbook()
    {
        var length = UnpackedLength(Entries);
        Limits.WorkbookBytes.Check(length, Source);
        reading.Budget.Spend(length, Source);
    }

    public Stream Open(string name) => Open(byName[name], Source);

    /// <summary>ZipArchive does not compare checksums, so a flipped bit would be read as another digit.</summary>
    public Stream Open(ZipArchiveEntry entry, string source)
    {
        if (entry.IsEncrypted)
        {
            throw Damage.Password(source);
        }

        var checksum = new Crc32();
        var length = 0L;
        return new UnpackingStream(entry.Open(), source, Check, reading.Cancellation);

        void Check(ReadOnlySpan<byte> block)
        {
            checksum.Append(block);
            length += block.Length;
            var atEnd = block.IsEmpty || length >= entry.Length;
            if (atEnd && checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InvalidDataException("The checksum differs.");
            }
        }
    }

    public void Dispose() => archive.Dispose();

    // Listing millions of entries would itself take too much memory.
    private static int DeclaredEntryCount(Stream stream)
    {
        var tail = new byte[Math.Min(stream.Length, LongestEnd)];
        stream.Position = stream.Length - tail.Length;
        stream.ReadExactly(tail);
        var end = tail.AsSpan().LastIndexOf("PK\u0005\u0006"u8);
        if (end < 0 || end + EndLength > tail.Length)
        {
            throw new InvalidDataException("The zip has no end.");
        }

        // The greatest value means that the count is in the record of Zip64.
        var count = BinaryPrimitives.ReadUInt16LittleEndian(tail.AsSpan(end + EntryCountOffset));
        return count == ushort.MaxValue ? CountInZip64(tail.AsSpan(0, end)) : count;
    }

    private static int CountInZip64(ReadOnlySpan<byte> tail)
    {
        const int CountOffset = 32;
        var end = tail.LastIndexOf("PK\u0006\u0006"u8);
        return end < 0 ? ushort.MaxValue : BinaryPrimitives.ReadInt32LittleEndian(tail[(end + CountOffset)..]);
    }
}
