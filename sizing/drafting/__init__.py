"""What a family or a load draws with, and writes its equations with."""
