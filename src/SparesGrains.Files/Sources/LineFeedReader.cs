namespace SparesGrains.Files.Sources;

/// <summary>Turns every kind of line end into a line feed, because the CSV parser expects one kind throughout a file.</summary>
internal sealed class LineFeedReader(TextReader inner) : TextReader
{
    private bool afterReturn;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var kept = 0;
        while (kept == 0 && inner.Read(buffer) is > 0 and var count)
        {
            if (!afterReturn && !buffer[..count].Contains('\r'))
            {
                return count;
            }

            foreach (var character in buffer[..count])
            {
                if (!(afterReturn && character == '\n'))
                {
                    buffer[kept++] = character == '\r' ? '\n' : character;
                }

                afterReturn = character == '\r';
            }
        }

        return kept;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
