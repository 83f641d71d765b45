using System.Text;

namespace Warrantor.Files.Sources.Text;

/// <summary>
/// Guesses the code page of bytes that are not UTF-8: the one under which their words are least surprising.
/// A character's surprise is minus the natural logarithm of about how often it occurs in the page's languages.
/// </summary>
internal static class CodePages
{
    public const int Western = 1252;

    private const int Cyrillic = 1251;
    private const int Arabic = 1256;
    private const int Chinese = 54936;
    private const int MostWords = 2_000;

    private const double Frequent = 2.7;
    private const double Usual = 4;
    private const double Occasional = 6;
    private const double Foreign = 11;

    // A Chinese character is two bytes, and one of thousands.
    private const double FrequentHan = 5.5;
    private const double UsualHan = 8.5;
    private const double RareHan = 14;
    private const double Undefined = 25;

    // Neighbours that are rare: two accented letters, Latin beside another script, a capital after a small letter.
    private const double OddNeighbour = 4;

    // Most files that are not UTF-8 are Western, so another page has to be this much better to be chosen.
    private const double WesternHeadStart = 4;

    // A guess is plain if it is about 50 times as likely as the next, and its text is not itself strange.
    private const double PlainLead = 4;
    private const double MostSurprisePerByte = 5.5;

    private const string Signs = "€£¥°µ§©®±×²·«»–—‘’“”„…•№\u00A0";

    private const string FrequentHanCharacters =
        "的一是不了在有人中大为上个国年月日时期间号码编序列数量金额费用成本价单销售出货发生产品型故障维修理保索赔退换"
        + "件部零名称类别状态客户地区合计总备注失效寿命小天里程次工厂批购买安装报告原因已未否元台机电器，。：（）、";

    private static readonly Alphabet WesternLetters = new("éäöüèàáóíãçñß", "êâôõúåøæîûùòìëïœºª");
    private static readonly Alphabet CyrillicLetters = new("оеаинтсрвл", "кмдпуяыьгзбчйхжшюцщэфіїєё");
    private static readonly Alphabet ArabicLetters = new("اليمونرتدهب", "ةعفقسكکحجشصطخزضغذثظأإآءئؤىپچژگ،؛؟\u200C");

    // Bytes that mean nothing in a page would otherwise become question marks, which surprise nobody.
    private static readonly DecoderFallback Undecodable = new DecoderReplacementFallback("\uFFFD");

    public static Encoding Get(int codePage) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage, EncoderFallback.ReplacementFallback, Undecodable)!;

    /// <summary>Judges by lines that hold bytes outside ASCII.</summary>
    public static Decoding Guess(byte[] sample)
    {
        var words = DistinctWords(sample);
        if (MostlyUtf8(words) is { } mixed)
        {
            return mixed;
        }

        int[] pages = [Western, Chinese, Cyrillic, Arabic];
        var ranked = pages.Select(page => Try(page, words)).OrderBy(trial => trial.Handicapped).ToList();
        var best = ranked[0];
        var rival = ranked.Find(trial => !trial.Words.SequenceEqual(best.Words));
        var leads = rival is null || rival.Handicapped - best.Handicapped >= PlainLead;
        var highBytes = words.Sum(word => word.Count(value => value > sbyte.MaxValue));
        var isPlain = leads && best.Surprise <= MostSurprisePerByte * highBytes;
        var strangest = isPlain ? null : best.Words.MaxBy(word => Surprise(word, best.Page));
        return new Decoding(Get(best.Page), strangest);
    }

    // A word said a thousand times is no more evidence than one said once. No character has these marks as a second
    // byte.
    private static List<byte[]> DistinctWords(byte[] sample) =>
        [
            .. Encoding
                .Latin1.GetString(sample)
                .Split([' ', ',', ';', '\t', '\r', '\n', '"', '<', '>'])
                .Where(word => !Ascii.IsValid(word))
                .Distinct()
                .Take(MostWords)
                .Select(Encoding.Latin1.GetBytes),
        ];

    // UTF-8 with a few bytes from elsewhere, as when two exports are joined or a cell is cut in mid-letter.
    private static Decoding? MostlyUtf8(List<byte[]> words)
    {
        const int SoundPerBroken = 4;
        var texts = words.ConvertAll(Encoding.UTF8.GetString);
        var broken = texts.FindAll(text => text.Contains('\uFFFD'));
        var mostlySound = texts.Count - broken.Count >= SoundPerBroken * broken.Count;
        return mostlySound ? new Decoding(Encoding.UTF8, broken.FirstOrDefault() ?? "\uFFFD") : null;
    }

    private static Trial Try(int page, List<byte[]> words)
    {
        var texts = words.ConvertAll(Get(page).GetString);
        return new Trial(page, texts, texts.Sum(text => Surprise(text, page)));
    }

    private static double Surprise(string word, int page)
    {
        var total = 0.0;
        for (var at = 0; at < word.Length; at++)
        {
            total += char.IsAscii(word[at]) ? 0 : Surprise(word[at], page);
            total += at > 0 && AreOddNeighbours(word[at - 1], word[at], page) ? OddNeighbour : 0;
        }

        return total;
    }

    private static double Surprise(char letter, int page) =>
        page switch
        {
            Western => WesternLetters.Surprise(letter),
            Cyrillic => CyrillicLetters.Surprise(letter),
            Arabic => ArabicLetters.Surprise(letter),
            _ => SurpriseInChinese(letter),
        };

    // GB2312 puts punctuation in rows A1 to A3, and the 3,755 commonest characters in rows B0 to D7.
    private static double SurpriseInChinese(char letter)
    {
        if (FrequentHanCharacters.Contains(letter))
        {
            return FrequentHan;
        }

        if (char.IsSurrogate(letter))
        {
            return RareHan;
        }

        return Get(Chinese).GetBytes([letter]) switch
        {
            [(>= 0xA1 and <= 0xA3) or (>= 0xB0 and <= 0xD7), >= 0xA1] => UsualHan,
            [_, _] => RareHan,
            _ => Undefined,
        };
    }

    private static bool AreOddNeighbours(char first, char second, int page)
    {
        if (!char.IsLetter(first) || !char.IsLetter(second) || (char.IsAscii(first) && char.IsAscii(second)))
        {
            return false;
        }

        var oneIsAscii = char.IsAscii(first) || char.IsAscii(second);
        var changesCase = char.IsLower(first) && char.IsUpper(second);
        var isUsualPair = $"{first}{second}".ToLowerInvariant() is "çã" or "çõ" or "öß" or "üß" or "ää" or "éé";
        return page == Western ? changesCase || !(oneIsAscii || isUsualPair) : changesCase || oneIsAscii;
    }

    private sealed record Alphabet(string FrequentLetters, string OtherLetters)
    {
        public double Surprise(char letter) =>
            char.ToLowerInvariant(letter) switch
            {
                var small when FrequentLetters.Contains(small) => Frequent,
                var small when OtherLetters.Contains(small) || Signs.Contains(letter) => Usual,
                '½' or '¼' or '¾' or '™' or '´' or '¿' or '¡' or 'ъ' => Occasional,
                _ => Foreign,
            };
    }

    private sealed record Trial(int Page, List<string> Words, double Surprise)
    {
        public double Handicapped => Page == Western ? Surprise - WesternHeadStart : Surprise;
    }
}
