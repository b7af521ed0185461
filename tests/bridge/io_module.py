"""Modbus I/O modules with a board behind them: `io_module.py tcp PORT` or `io_module.py rtu DEVICE`.

The board copies the analog outputs to the analog inputs (unit 1), and the coils to the discrete inputs (unit 2).
"""
import logging
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartSerialServer, StartTcpServer
from pymodbus.transaction import ModbusRtuFramer

logging.disable(logging.ERROR)
words, bits = ModbusSequentialDataBlock(0, [0] * 8), ModbusSequentialDataBlock(0, [0] * 8)
units = {1: ModbusSlaveContext(hr=words, ir=words, zero_mode=True),
         2: ModbusSlaveContext(co=bits, di=bits, zero_mode=True)}
context = ModbusServerContext(slaves=units, single=False)
if sys.argv[1] == "tcp":
    StartTcpServer(context=context, address=("127.0.0.1", int(sys.argv[2])), allow_reuse_address=True)
else:
    StartSerialServer(context=context, framer=ModbusRtuFramer, port=sys.argv[2], baudrate=115200)
