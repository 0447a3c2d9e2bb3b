from django.db import models

LONGEST_WORD = 40


class SearchWord(models.Model):
    """A word by which the desk can find a worksheet, so that a search never reads the whole table."""

    worksheet = models.ForeignKey("worksheets.Worksheet", models.CASCADE, related_name="+", db_index=False)
    word = models.CharField(max_length=LONGEST_WORD, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["worksheet", "word"], name="a_word_once_a_worksheet")]

    def __str__(self) -> str:
        return self.word
