using Warrantor.Files.Sources.Sheets;

namespace Warrantor.Files.Sources.Excel;

/// <summary>What the cells of any Excel workbook refer to by number: its strings, styles and number formats.</summary>
/// <param name="source">The workbook's name in messages.</param>
/// <param name="lacksStyles">Whether its styles are lost, so that a cell with one might be a date or a number.</param>
internal sealed class BookTables(string source, bool lacksStyles = false)
{
    private readonly List<string> strings = [];
    private readonly List<int> styleFormats = [];
    private readonly Dictionary<int, NumberFormat> formats = [];
    private long letters;

    /// <summary>Whether dates count from 1904, as on old Macs.</summary>
    public bool From1904 { get; set; }

    public int FormatCount => formats.Count;

    /// <summary>An error as the binary formats number it.</summary>
    public static SheetCell Error(byte code) =>
        SheetCell.Error(
            code switch
            {
                0x00 => "#NULL!",
                0x07 => "#DIV/0!",
                0x0F => "#VALUE!",
                0x17 => "#REF!",
                0x1D => "#NAME?",
                0x24 => "#NUM!",
                0x2A => "#N/A",
                _ => "",
            }
        );

    /// <summary>
    /// The binary formats' short number: 30 bits of an integer or of a double, perhaps in hundredths.
    /// </summary>
    public static double FromRk(int packed)
    {
        var isInteger = (packed & 2) != 0;
        var inHundredths = (packed & 1) != 0;
        var number = isInteger ? packed >> 2 : BitConverter.Int64BitsToDouble((long)(packed & ~3) << 32);
        return inHundredths ? number / 100 : number;
    }

    public void AddString(string text)
    {
        letters += text.Length;
        Limits.SharedStrings.Check(strings.Count + 1, source);
        Limits.SharedLetters.Check(letters, source);
        strings.Add(text);
    }

    public void AddFormat(int id, string code)
    {
        Limits.Styles.Check(formats.Count + 1, source);
        formats[id] = new NumberFormat(code);
    }

    public void AddStyle(int formatId)
    {
        Limits.Styles.Check(styleFormats.Count + 1, source);
        styleFormats.Add(formatId);
    }

    public SheetCell String(int index) => new(strings[index]);

    public SheetCell Number(double number, int style) => FormatOfStyle(style).Show(number, From1904);

    public NumberFormat FormatOfStyle(int style)
    {
        if (lacksStyles && style > 0)
        {
            throw new InvalidDataException("The styles are missing.");
        }

        return (uint)style < styleFormats.Count ? Format(styleFormats[style]) : NumberFormat.General;
    }

    public NumberFormat Format(int id) => formats.GetValueOrDefault(id) ?? NumberFormat.BuiltIn(id);
}
