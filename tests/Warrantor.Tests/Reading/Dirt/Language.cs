namespace Warrantor.Tests.Reading;

/// <summary>What an export says in its headers and fixed cells.</summary>
internal enum Term
{
    Serial,
    Sold,
    Shipped,
    Built,
    Retired,
    Model,
    Quantity,
    MonthSold,
    Reference,
    Repaired,
    Reported,
    Part,
    Usage,
    Cost,
    Currency,
    Status,
    Sign,
    Dealer,
    Total,
    Debit,
    Credit,
}

/// <summary>A firm's words in one language, written apart from the program's vocabulary.</summary>
/// <param name="Code">The language's code.</param>
/// <param name="Terms">Each <see cref="Term"/> in order, separated by bars.</param>
/// <param name="Months">The months' names, separated by spaces.</param>
/// <param name="ShortMonths">Their abbreviations, as spreadsheets write them.</param>
internal sealed record Language(string Code, string Terms, string Months, string ShortMonths)
{
    public static IReadOnlyList<Language> All { get; } =
    [
        new(
            "en",
            "Serial number|Retail date|Ship date|Build date|Scrap date|Model|Quantity|Month sold|Claim number|"
                + "Repair date|Claim date|Part|Odometer|Cost|Currency|Status|D/C|Dealer|Total|Debit|Credit",
            "January February March April May June July August September October November December",
            "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
        ),
        new(
            "de",
            "Seriennummer|Verkaufsdatum|Versanddatum|Produktionsdatum|Stilllegungsdatum|Modell|Menge|Verkaufsmonat|"
                + "Reklamationsnummer|Reparaturdatum|Eingangsdatum|Bauteil|Kilometerstand|Kosten|Währung|Status|"
                + "Soll/Haben|Händler|Summe|S|H",
            "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
            "Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez"
        ),
        new(
            "fr",
            "Numéro de série|Date de vente|Date d'expédition|Date de fabrication|Date de retrait|Modèle|Quantité|"
                + "Mois de vente|N° de réclamation|Date de réparation|Date de déclaration|Pièce|Kilométrage|Montant|"
                + "Devise|Statut|Sens|Revendeur|Total|Débit|Crédit",
            "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
            "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc."
        ),
        new(
            "es",
            "Número de serie|Fecha de venta|Fecha de envío|Fecha de fabricación|Fecha de baja|Modelo|Cantidad|"
                + "Mes de venta|Número de reclamación|Fecha de reparación|Fecha de recepción|Pieza|Kilometraje|"
                + "Importe|Moneda|Estado|Debe/Haber|Distribuidor|Total|D|H",
            "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
            "ene feb mar abr may jun jul ago sept oct nov dic"
        ),
        new(
            "it",
            "Numero di serie|Data di vendita|Data di spedizione|Data di produzione|Data di dismissione|Modello|"
                + "Quantità|Mese di vendita|Numero reclamo|Data di riparazione|Data di segnalazione|Componente|"
                + "Chilometraggio|Importo|Valuta|Stato|Dare/Avere|Rivenditore|Totale|D|A",
            "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
            "gen feb mar apr mag giu lug ago set ott nov dic"
        ),
        new(
            "pt",
            "Número de série|Data da venda|Data de expedição|Data de fabricação|Data de baixa|Modelo|Quantidade|"
                + "Mês da venda|Número da reclamação|Data do reparo|Data de abertura|Peça|Quilometragem|Custo|Moeda|"
                + "Situação|D/C|Revendedor|Total|D|C",
            "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
            "jan fev mar abr mai jun jul ago set out nov dez"
        ),
        new(
            "nl",
            "Serienummer|Verkoopdatum|Verzenddatum|Productiedatum|Sloopdatum|Model|Aantal|Verkoopmaand|Claimnummer|"
                + "Reparatiedatum|Meldingsdatum|Onderdeel|Kilometerstand|Bedrag|Valuta|Status|Debet/Credit|Dealer|"
                + "Totaal|Debet|Credit",
            "januari februari maart april mei juni juli augustus september oktober november december",
            "jan feb mrt apr mei jun jul aug sep okt nov dec"
        ),
        new(
            "fa",
            "شماره سریال|تاریخ فروش|تاریخ ارسال|تاریخ تولید|تاریخ اسقاط|مدل|تعداد|ماه فروش|شماره پرونده|"
                + "تاریخ تعمیر|تاریخ ثبت|قطعه|کارکرد|هزینه|ارز|وضعیت|بدهکار/بستانکار|نمایندگی|جمع|بدهکار|بستانکار",
            "ژانویه فوریه مارس آوریل مه ژوئن ژوئیه اوت سپتامبر اکتبر نوامبر دسامبر",
            "ژانویهٔ فوریهٔ مارس آوریل مهٔ ژوئن ژوئیهٔ اوت سپتامبر اکتبر نوامبر دسامبر"
        ),
        new(
            "zh",
            "序列号|销售日期|发货日期|生产日期|报废日期|型号|数量|销售月份|索赔单号|"
                + "维修日期|受理日期|部件|里程|费用|币种|状态|借贷|经销商|合计|借|贷",
            "一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月",
            "1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月"
        ),
    ];

    public string this[Term term] => Terms.Split('|')[(int)term];

    public string Month(DateOnly date, bool isShort)
    {
        var name = (isShort ? ShortMonths : Months).Split(' ')[date.Month - 1];
        return Code switch
        {
            "zh" => $"{date.Year}年{name}",
            "es" or "pt" when !isShort => $"{name} de {date.Year}",
            _ => $"{name} {date.Year}",
        };
    }

    public string Day(DateOnly date, bool isShort) =>
        Code switch
        {
            "zh" => $"{Month(date, isShort)}{date.Day}日",
            "de" => $"{date.Day}. {Month(date, isShort)}",
            "es" or "pt" when !isShort => $"{date.Day} de {Month(date, isShort)}",
            _ => $"{date.Day} {Month(date, isShort)}",
        };
}
