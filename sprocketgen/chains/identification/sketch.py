"""A text sketch of where to measure. The page shows the same as a drawing."""

SKETCH = r"""
On the sprocket: count the teeth of one row, then measure these sizes.

     /\  /\  /\  ---------------------------            One tooth,
    /  \/  \/  \ -----------             ^              seen edge on
  <              >        ^              |
   >            <         |              |                   /\
  <      ()      >  root diameter   tip (outside)           /  \
   >            <         |           diameter             |    |
  <              >        v              |              -->|    |<--
    \  /\  /\  / -----------             v               tooth width,
     \/  \/  \/  ---------------------------             at the root

With an odd tooth count, each tooth is opposite a gap. Measure to the nearest
opposite tip for the tip diameter, and to the nearest opposite gap for the
caliper diameter.

With two or more rows of teeth, also measure      |<-------->|  strand pitch
from the face of one row to the same face         | /\       | /\
of the next row.                                  |/  \______|/  \

On the chain: pull it taut, and measure the length over ten links or more.

  |<------ length over 4 links ------>|         Seen from above
  |                                   |         ==============
  (o)======(o)======(o)======(o)======(o)        [##]    [##]  inner width,
                 -->| |<--                      ============== between the
              roller diameter                                  inner plates
""".strip("\n")
