<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
{%- for [family, kind, path] in self.0 %}
<Relationship Id="rId{{ loop.index }}" Type="http://schemas.openxmlformats.org/{{ family }}/2006/relationships/{{ kind }}" Target="{{ path }}"/>
{%- endfor %}
</Relationships>
