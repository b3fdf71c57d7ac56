namespace Tailfit.Data;

/// <summary>
/// Prepares text for a parser that takes every quote to open or close a cell and knows one separator. Quotes within a cell,
/// such as inch marks, are masked, so that they cannot swallow the rows below; runs of spaces become tabs where they delimit.
/// </summary>
internal sealed class QuoteFilter(TextReader source, char delimiter) : TextReader
{
    private State state;
    private int lineLength;
    private bool gap;

    private enum State
    {
        LineStart,
        CellStart,
        Hash,
        Comment,
        Plain,
        Quoted,
        Closed,
    }

    /// <summary>The separator in the filtered text.</summary>
    public char Separator => delimiter is Delimiters.Spaces or Delimiters.None ? '\t' : delimiter;

    public bool IsInQuotes => state == State.Quoted;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count, kept;
        do
        {
            count = source.Read(buffer[..Math.Min(buffer.Length, 64 * 1024)]);
            kept = Filter(buffer[..count]);
        }
        while (kept == 0 && count > 0);
        return kept;
    }

    /// <summary>Filters the next piece of text in place, and returns its new length.</summary>
    public int Filter(Span<char> text)
    {
        // Whole lines without quotes need no change, and most files have nothing else.
        int kept = 0;
        if (delimiter != Delimiters.Spaces && state != State.Quoted
            && !text.ContainsAny('"', delimiter == Delimiters.None ? '\t' : '"')
            && text.LastIndexOfAny('\n', '\r') is >= 0 and var end)
        {
            (kept, state, lineLength) = (end + 1, State.LineStart, 0);
        }

        foreach (char written in text[kept..])
        {
            if (++lineLength > Limits.LineLength)
            {
                throw TextContent.LineTooLong();
            }

            if (delimiter == Delimiters.Spaces && state != State.Quoted && written is ' ' or '\t' or '\u00A0' or '\u3000')
            {
                if (!gap && state != State.LineStart)
                {
                    (text[kept++], gap) = ('\t', true);
                    state = state is State.Hash or State.Comment ? State.Comment : State.CellStart;
                }

                continue;
            }

            gap = false;
            text[kept++] = Step(written);
        }

        return kept;
    }

    private char Step(char letter)
    {
        if (state == State.Quoted)
        {
            state = letter == '"' ? State.Closed : state;
        }
        else if (letter is '\n' or '\r')
        {
            (state, lineLength) = (State.LineStart, 0);
        }
        else if (letter == '"')
        {
            if (state is not (State.LineStart or State.CellStart or State.Closed))
            {
                return Cell.StrayQuote;
            }

            state = State.Quoted;
        }
        else if (state != State.Comment)
        {
            state = letter == delimiter ? State.CellStart
                : state == State.LineStart && letter == '#' ? State.Hash
                : state == State.Hash && letter == ' ' ? State.Comment
                : state is State.LineStart or State.CellStart && letter is ' ' or '\t' or '\uFEFF' ? state
                : State.Plain;
        }

        return letter == '\t' && delimiter == Delimiters.None ? ' ' : letter;
    }
}
