<x>
<Relationship Id="a" Type="/worksheet" Target="workbook.xml"/>
<Relationship Id="b" Type="/sharedStrings" Target="workbook.xml"/>
<Relationship Id="c" Type="/styles" Target="/xl/workbook.xml"/>
<workbookPr date1904="0"/>
<sheets><sheet name="Lots" r:id="a"/><sheet name="Old" state="hidden" r:id="a"/></sheets>
<si><t>id</t></si><si><r><t>stage1</t></r><r><t>_time</t></r></si><si><t>stage2_time</t></si>
<si><t>size</t></si><si><t>due_time</t></si><si><t>L_x0031_</t></si>
<numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="[&lt;9]\L#,000.0%;[Red]# ?/8;d:h:mm:ss.0 AM/PM;\a@"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="9"/></cellXfs>
<sheetData>
<row r="1"><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="s"><v>3</v></c><c t="s"><v>4</v></c></row>
<row r="2"><c r="A2" t="s"><v>5</v></c><c s="2"><v>0.05</v></c><c><f>1+1</f><v>2</v></c><c><v>1</v></c><c s="1"><v>46377.5</v></c></row>
<row hidden="1"><c s="3"><v>7</v></c><c t="inlineStr"><is><t>4.5</t></is></c><c t="str"><v>3</v></c><c/><c t="d"><v>2026-12-22T10:00</v></c></row>
</sheetData>
<mergeCells><mergeCell ref="D2:D3"/></mergeCells>
</x>
