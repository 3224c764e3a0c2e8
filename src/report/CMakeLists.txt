flawcast_layer(report USES results text)
