namespace Warrantor.Reports.Rendering;

/// <summary>Pictures as figures on a page.</summary>
internal static class PictureHtml
{
    /// <summary>Empty if there is nothing to draw.</summary>
    public static string Render(Picture picture)
    {
        var body = picture switch
        {
            Chart chart => ChartSvg.Render(chart),
            HeatMap map => HeatMapHtml.Render(map),
            Pareto pareto => ParetoHtml.Render(pareto),
            BlockDiagram diagram => DiagramHtml.Render(diagram),
            _ => TornadoHtml.Render((Tornado)picture),
        };
        var width = picture is Chart ? "" : " class=\"wide\"";
        var caption = $"<figcaption>{Html.Escape(picture.Title)}</figcaption>";
        return body is null ? "" : $"<figure{width}>{caption}{body}{Html.Note(picture.Note)}</figure>";
    }
}
